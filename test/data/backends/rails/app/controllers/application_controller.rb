# The scaffold's actions, once for all resources. Each controller names its records and params.
class ApplicationController < ActionController::Base
  before_action :set_record, only: %i[show update destroy]

  def index
    render json: records.order(:id).page(params[:page]).map { |record| json_of(record) }
  end

  def show
    respond_to do |format|
      format.html
      format.json { render json: json_of(@record) }
    end
  end

  def create
    @record = records.new(record_params)
    respond_with_record @record.save, :created
  end

  def update
    respond_with_record @record.update(record_params), :ok
  end

  def destroy
    @record.destroy
    respond_to do |format|
      format.html { redirect_to action: :index }
      format.json { head :no_content }
    end
  end

  private

  def set_record
    @record = records.find(params[:id])
    instance_variable_set "@#{controller_name.singularize}", @record
  end

  def json_of(record)
    record.as_json
  end

  def respond_with_record(is_saved, status)
    respond_to do |format|
      format.html { redirect_to action: :index }
      format.json do
        if is_saved
          render json: json_of(@record), status: status
        else
          render json: @record.errors, status: :unprocessable_entity
        end
      end
    end
  end
end
